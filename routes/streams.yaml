# Sources that stream. Each ntrip:, ntrips: or tcp: source in the settings gets a route from the template; its id is as source-klum.

# The body is the bytes that came, in pieces of any size. The endpoint logs in, and connects again after a break.
- routeTemplate:
    id: stream
    parameters:
      - name: source
    route:
      errorHandler:
        noErrorHandler: {}
      from:
        uri: "gnss-stream:{{source}}"
        steps:
          # Onto the end of the source's open file in var/streams/.
          - to:
              uri: bean:streams?method=append

- route:
    id: stream-schedule
    autoStartup: "{{ionoflow.scheduled}}"
    from:
      uri: timer:stream-schedule?period=500&synchronous=true
      steps:
        - to:
            uri: direct:stream-files

# A file that has ended goes the way of every other arrival. One that fails stays, and is tried again in a minute.
- route:
    id: stream-files
    from:
      uri: direct:stream-files
      steps:
        - doTry:
            steps:
              - split:
                  stopOnException: true
                  expression:
                    method:
                      ref: streams
                      method: endedFiles
                  steps:
                    - to:
                        uri: direct:intake-file
            doCatch:
              - exception: [java.lang.Exception]
                steps:
                  - to:
                      uri: bean:streams?method=fail

# Bounds what a power cut can take.
- route:
    id: stream-sync
    autoStartup: "{{ionoflow.scheduled}}"
    from:
      uri: timer:stream-sync?period=5000&synchronous=true
      steps:
        - to:
            uri: bean:streams?method=sync
