FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETARCH VERSION
RUN CGO_ENABLED=0 GOARCH=$TARGETARCH go build -trimpath -ldflags "-s -X main.version=$VERSION" -o /evenroute ./cmd/evenroute

# The image holds no Postgres: give it DATABASE_URL, as docker-compose.yml does.
# Time zones are built into the program.
FROM alpine:3.22
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /evenroute /usr/local/bin/evenroute
# nobody, as a number, by which Kubernetes can tell that it is not root.
USER 65534:65534
# A server and a worker answer on the same port, so one check serves both.
ENV EVENROUTE_LISTEN=:8080 EVENROUTE_MONITOR_LISTEN=:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
    CMD ["wget", "-q", "-Y", "off", "-O", "/dev/null", "http://127.0.0.1:8080/readyz"]
ENTRYPOINT ["evenroute"]
CMD ["serve"]
