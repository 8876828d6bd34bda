# docker compose up                                One server, on port 50051, with its page on 9464.
# docker compose --profile replicas up balancer    ROTATION_REPLICAS servers behind HAProxy, on port 50052.
#
# Both listen on loopback. ROTATION_BIND=0.0.0.0 opens them to the network. See docs/deployment.md.

x-server: &server
  build:
    context: .
    dockerfile: src/GrpcRotation.Server/Dockerfile
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  mem_limit: 512m
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "3"}

services:
  rotation:
    <<: *server
    ports:
      - "${ROTATION_BIND:-127.0.0.1}:${ROTATION_PORT:-50051}:50051"
      - "127.0.0.1:${ROTATION_METRICS_PORT:-9464}:9464"

  replica:
    <<: *server
    profiles: [replicas]
    ports:
      - "127.0.0.1::9464"
    deploy:
      replicas: ${ROTATION_REPLICAS:-2}

  balancer:
    image: haproxy:lts
    profiles: [replicas]
    depends_on: [replica]
    ports:
      - "${ROTATION_BIND:-127.0.0.1}:${ROTATION_BALANCER_PORT:-50052}:50051"
    volumes:
      - ./src/GrpcRotation.Server/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
    # HAProxy's usual stop signal waits for streams, which never end. Clients resume them anyway.
    stop_signal: SIGTERM
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    mem_limit: 512m
