# Builds one station's day: read, arcs, level, calibrate, and write its tables and page.
- route:
    id: station
    from:
      uri: direct:station
      steps:
        - to:
            uri: bean:stations?method=build
