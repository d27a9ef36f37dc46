FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags=-s -o /evenroute ./cmd/evenroute

# The image holds no Postgres: give it DATABASE_URL, as docker-compose.yml does.
FROM alpine:3.22
COPY --from=build /evenroute /usr/local/bin/evenroute
USER nobody
ENV EVENROUTE_LISTEN=:8080
EXPOSE 8080
ENTRYPOINT ["evenroute"]
CMD ["serve"]
