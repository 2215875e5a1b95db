FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/pipemargin \
 && /opt/pipemargin/bin/pip install --no-cache-dir -c constraints.txt ".[postgres]"

FROM python:3.11-slim
RUN useradd --system --uid 10001 pipemargin && install -d -o pipemargin /data
COPY --from=build /opt/pipemargin /opt/pipemargin
ENV PATH=/opt/pipemargin/bin:$PATH MPLCONFIGDIR=/tmp/matplotlib
USER pipemargin
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=20s CMD ["python", "-c", \
  "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/health', timeout=5)"]
CMD ["pipemargin", "serve", "--host", "0.0.0.0"]
