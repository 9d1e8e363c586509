# Sources and targets. Each one in the settings gets a route from both templates; its id is as source-cors or target-web.

# A queue of one gives every source and target a thread of its own: one pass at a time, none held up by another, and
# no burst of passes after a stall.
- routeTemplate:
    id: transfer
    parameters:
      - name: job
    from:
      uri: "seda:{{job}}"
      parameters:
        size: 1
        pollTimeout: 100
        purgeWhenStopping: true
      steps:
        - bean:
            ref: "{{job}}"
            method: pass

- routeTemplate:
    id: transfer-schedule
    parameters:
      - name: job
      - name: cron
    from:
      uri: "quartz:transfers/{{job}}"
      parameters:
        cron: "{{cron}}"
        trigger.timeZone: UTC
      steps:
        - to:
            uri: "seda:{{job}}?discardWhenFull=true"

# Quartz forgets the ticks that fell while the service was down. This finds them in the ledger, and repeats failed passes.
- routeTemplate:
    id: transfer-catch-up
    parameters:
      - name: job
    from:
      uri: "timer:{{job}}?delay=0&period=60000"
      steps:
        - filter:
            expression:
              method:
                ref: "{{job}}"
                method: isOverdue
            steps:
              - to:
                  uri: "seda:{{job}}?discardWhenFull=true"
