module graunt

go 1.26.0

require (
	github.com/go-json-experiment/json v1.27.2
	github.com/hack-pad/safejs v0.1.0
	github.com/klauspost/compress v1.20.5
	github.com/richardlehane/mscfb v1.0.10
	golang.org/x/net v0.64.0
	golang.org/x/text v0.44.0
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
)

require github.com/richardlehane/msoleps v1.0.3 // indirect
