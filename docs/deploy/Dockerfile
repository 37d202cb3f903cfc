# From the top of the repository: docker build -f docs/deploy/Dockerfile -t porch .
FROM oven/bun:1.5 AS build
WORKDIR /porch
COPY package.json bun.lock tsconfig.json ./
RUN bun install --frozen-lockfile --production
COPY migrations migrations
COPY src src
RUN bun src/build/main.ts

FROM debian:bookworm-slim
RUN useradd --system --uid 999 porch && install -d -o porch -g porch -m 700 /data
COPY --from=build /porch/dist/porch /usr/local/bin/porch
USER porch
ENV PORCH_DATA=/data PORCH_HOST=0.0.0.0
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["porch"]
CMD ["serve"]
