# Loaded by `ionoflow worker` alone. A job leaves the queue only with its answer, so a killed worker loses none.
- route:
    id: worker
    from:
      uri: jms:queue:{{cluster.queue}}
      parameters:
        concurrentConsumers: "{{ionoflow.cores}}"
        transacted: true
        lazyCreateTransactionManager: false
        cacheLevelName: CACHE_CONSUMER
      steps:
        - to:
            uri: bean:cluster?method=work
