module github.com/tristl/tristl

go 1.23.0

require (
	github.com/andybalholm/brotli v1.1.0
	github.com/klauspost/compress v1.18.4
	github.com/parquet-go/parquet-go v0.25.1
	github.com/pierrec/lz4/v4 v4.1.34
	github.com/stretchr/testify v1.12.1
	golang.org/x/sys v0.35.0
	golang.org/x/text v0.28.0
	pgregory.net/rapid v1.3.0
)

require (
	github.com/google/uuid v1.6.0 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
)
