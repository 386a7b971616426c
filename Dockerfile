FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/comparator \
    && /opt/comparator/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.11-slim
COPY --from=build /opt/comparator /opt/comparator
RUN useradd --create-home comparator && install -d -o comparator -m 700 /data
USER comparator
ENV PATH=/opt/comparator/bin:$PATH COMPARATOR_DATA_DIR=/data
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["tariff-comparator"]
CMD ["serve", "--host", "0.0.0.0"]
