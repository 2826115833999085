# docker compose --file deploy/compose.yaml up --build, then http://localhost:8080/aftertax/
name: aftertax

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  stop_grace_period: 40s

x-replica: &replica
  <<: *confined
  build: ..
  mem_limit: 4g
  environment:
    AFTERTAX_ROOT_PATH: /aftertax
    AFTERTAX_FORWARDED_ALLOW_IPS: "*" # The replicas publish no port, so only the gateway reaches them.
    AFTERTAX_LAME_DUCK_SECONDS: "5"
    AFTERTAX_API_KEYS: # Taken from your shell, if it is set there.
    AFTERTAX_CORS_ORIGINS: # The same.

services:
  replica-1: *replica
  replica-2: *replica
  gateway:
    <<: *confined
    image: nginx:stable-alpine
    user: "101:101"
    entrypoint: [nginx, -e, stderr, -p, /tmp/, -c, /etc/nginx/nginx.conf, -g, "daemon off;"]
    tmpfs: ["/tmp:mode=1777,size=1280m"] # The largest bodies of both replicas' full queues.
    mem_limit: 1536m # A tmpfs is memory.
    volumes: ["./nginx.conf:/etc/nginx/nginx.conf:ro"]
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      replica-1: { condition: service_healthy, restart: true }
      replica-2: { condition: service_healthy, restart: true }
