# Posts each alert to a webhook, as JSON. Copy this file into your home's routes/, and put your URL in it.
# Only one route can read from direct:on-event. For mail as well, add the steps of alerts-by-mail.yaml here.
- route:
    id: alerts-to-webhook
    errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: "2000", logStackTrace: false}
    from:
      uri: direct:on-event
      steps:
        - filter:
            simple: "${header.event} == 'alert'"
            steps:
              - to:
                  uri: https://hooks.example.org/ionoflow
                  parameters:
                    httpMethod: POST
                    connectTimeout: 10000
                    responseTimeout: 10000
