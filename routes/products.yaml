# Brings the outbox up to date with the archive. Only what is out of date is built.
- route:
    id: products-schedule
    autoStartup: "{{ionoflow.scheduled}}"
    from:
      uri: quartz:ionoflow/products
      parameters:
        cron: "{{products.schedule}}"
        # One run at a time, in UTC, and no burst of missed ticks after a long one.
        stateful: true
        trigger.timeZone: UTC
        trigger.misfireInstruction: 2
      steps:
        - to:
            uri: direct:products

- route:
    id: products
    from:
      uri: direct:products
      steps:
        - split:
            expression:
              method:
                ref: builds
                method: staleDays
            steps:
              - to:
                  uri: direct:day
        - doTry:
            steps:
              - to:
                  uri: bean:retention?method=prune
              - to:
                  uri: bean:builds?method=front
            doCatch:
              - exception: [java.lang.Exception]
                steps:
                  - to:
                      uri: bean:builds?method=fail

# A day that fails is tried again at the next tick, and holds up no other.
- route:
    id: day
    from:
      uri: direct:day
      steps:
        - doTry:
            steps:
              - to:
                  uri: bean:builds?method=plan
              - split:
                  expression:
                    method:
                      ref: builds
                      method: jobs
                  executorService: stationPool
                  steps:
                    - to:
                        uri: direct:dispatch
              - to:
                  uri: bean:builds?method=finish
            doCatch:
              - exception: [java.lang.Exception]
                steps:
                  - to:
                      uri: bean:builds?method=fail

# The job goes to direct:station in this process or, with cluster.broker set, to the workers' queue.
- route:
    id: dispatch
    errorHandler:
      noErrorHandler: {}
    from:
      uri: direct:dispatch
      steps:
        - filter:
            expression:
              method:
                ref: builds
                method: isRunning
            steps:
              - to:
                  uri: bean:builds?method=begin
              - to:
                  uri: "{{ionoflow.stations}}"
              - to:
                  uri: bean:builds?method=record
