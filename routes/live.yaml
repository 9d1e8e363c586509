# What a running service does ahead of its schedules. Each timer waits for its own last exchange to end.

# Builds once the arrivals have paused, unless products.schedule is set.
- route:
    id: live-build
    from:
      uri: timer:live-build?period=500&delay=500&synchronous=true
      steps:
        - filter:
            expression:
              method:
                ref: live
                method: isBuildDue
            steps:
              - to:
                  uri: direct:products

# Keeps outbox/latest/ at the newest data, also while a day is being built.
- route:
    id: live-map
    from:
      uri: timer:live-map?period=1000&synchronous=true
      steps:
        - to:
            uri: bean:live?method=updateLatest

# Sends new products to the targets that have no schedule of their own.
- route:
    id: live-publish
    from:
      uri: timer:live-publish?period=1000&synchronous=true
      steps:
        - recipientList:
            expression:
              method:
                ref: live
                method: dueTargets
