# Mails each alert. Copy this file into your home's routes/, and put your server and addresses in it.
# Only one route can read from direct:on-event. For a webhook as well, add the steps of alerts-to-webhook.yaml here.
- route:
    id: alerts-by-mail
    errorHandler:
      defaultErrorHandler:
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: "2000", logStackTrace: false}
    from:
      uri: direct:on-event
      steps:
        - filter:
            simple: "${header.event} == 'alert'"
            steps:
              - setHeader: {name: Content-Type, constant: "text/plain; charset=UTF-8"}
              - to:
                  # With a login: smtps://mail.example.org:465, and the parameters username and
                  # password: "RAW({{env:MAIL_PASSWORD}})".
                  uri: smtp://mail.example.org:25
                  parameters:
                    from: ionoflow@example.org
                    to: operator@example.org
                    subject: Ionoflow alert
