# Any image with Python 3.11 or later, glibc and the venv module will do.
ARG BASE=python:3.11-slim

FROM ${BASE} AS build
ENV PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_NO_CACHE_DIR=1
WORKDIR /source
COPY requirements/build.txt requirements/run.txt ./
RUN python3 -m venv /opt/tools \
    && python3 -m venv --without-pip /opt/aftertax \
    && /opt/tools/bin/pip install --require-hashes --requirement build.txt \
    && /opt/tools/bin/pip --python /opt/aftertax/bin/python install --require-hashes --requirement run.txt
COPY pyproject.toml README.md ./
COPY schemas schemas
COPY service service
RUN /opt/tools/bin/hatchling build --target wheel \
    && /opt/tools/bin/pip --python /opt/aftertax/bin/python install --no-deps --no-index dist/*.whl

FROM ${BASE}
COPY --from=build /opt/aftertax /opt/aftertax
# The workers' fork server needs a folder for one socket, and /dev/shm can be written even on a read-only root.
ENV PATH=/opt/aftertax/bin:$PATH AFTERTAX_HOST=0.0.0.0 OPENBLAS_NUM_THREADS=1 TMPDIR=/dev/shm
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["python", "-c", "import http.client, os; \
c = http.client.HTTPConnection('127.0.0.1', int(os.environ.get('AFTERTAX_PORT', 8000))); \
c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["aftertax"]
CMD ["serve"]
