# Takes each whole file from inbox/, at any depth, into the archive or among the rejected.
- route:
    id: inbox
    from:
      uri: file:inbox
      parameters:
        recursive: true
        # The bean leaves a file alone while it is being copied, and removes it once it is safe elsewhere.
        filter: "#inbox"
        noop: true
        idempotent: false
        readLock: none
        initialDelay: 0
        delay: 500
        sendEmptyMessageWhenIdle: true
      steps:
        - to:
            uri: bean:inbox?method=take
