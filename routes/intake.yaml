# Every arrival passes here: from the inbox, from a source, or from a route of your own.
# The body is the file's content, and the header CamelFileName its name. The answer is false if it was rejected.
- route:
    id: intake-file
    errorHandler:
      noErrorHandler: {}
    from:
      uri: direct:intake-file
      steps:
        # Into var/archive/ or var/rejected/, with the event archived or rejected.
        - to:
            uri: bean:intake?method=receive
