package engine_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"graunt/engine"
)

// invented holds made-up deaths. A program would take its bytes from os.ReadFile.
var invented = engine.File{Name: "deaths.csv", Bytes: []byte(`year,women,men
2015,5010,5200
2016,4950,5140
2017,5060,5230
2018,4980,5190
2019,5000,5240
2020,5600,6100
`)}

func ExampleRun() {
	result, err := engine.Run(context.Background(), engine.Request{
		Method:  "average",
		Files:   []engine.File{invented},
		Select:  map[string][]string{"sex": {"female"}},
		Options: map[string]any{"from": 2020},
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	// The first row of the totals is the whole period of interest.
	for _, name := range []string{"observed", "expected", "excess"} {
		fmt.Println(name, result.Tables["totals"].Column(name).Numbers[0])
	}
	// Output:
	// observed 5600
	// expected 5000
	// excess 600
}

// Bad input is a Refusal, which says where the fault is.
func ExampleRefusal() {
	file := engine.File{Name: "deaths.csv", Bytes: []byte("year,deaths\n2018,5000\n2019,-3\n2020,5600\n")}
	_, err := engine.Run(context.Background(), engine.Request{Files: []engine.File{file}}, nil)
	if refusal, ok := errors.AsType[*engine.Refusal](err); ok {
		fmt.Println(refusal.File, "line", refusal.Line)
	}
	// Output: deaths.csv line 3
}

func ExampleInspect() {
	found, err := engine.Inspect(context.Background(), engine.Request{Files: []engine.File{invented}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("by", found.Timeline.Frequency, "from", found.Timeline.From, "to", found.Timeline.To)
	for _, dimension := range found.Dimensions {
		fmt.Println("and by", dimension.Name)
	}
	fmt.Println("suits", found.Suggested)
	// Output:
	// by year from 2015 to 2020
	// and by sex
	// suits ensemble
}

func ExampleMethods() {
	for _, method := range engine.Methods() {
		if method.Export != "" {
			fmt.Println(method.Name, "exports to", method.Export)
		}
	}
	// Output: cohort exports to R and JAGS
}

// A simulated example is a request that is ready to run.
func ExampleExample() {
	simulation, err := engine.Example("linear")
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Run(context.Background(), simulation.Request, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Method, "finds an excess:", result.Tables["totals"].Column("excess_lower").Numbers[0] > 0)
	// Output: linear finds an excess: true
}

// A session reads the file once, for both selections.
func ExampleSession() {
	var session engine.Session
	for _, sex := range []string{"female", "male"} {
		request := engine.Request{Method: "average", Files: []engine.File{invented}, Select: map[string][]string{"sex": {sex}}}
		result, err := session.Run(context.Background(), request, nil)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s %+.1f%%\n", sex, result.Tables["totals"].Column("p_score").Numbers[0])
	}
	// Output:
	// female +12.0%
	// male +17.3%
}

// A saved analysis stands in for its files and settings.
func ExampleSave() {
	saved, err := engine.Save(engine.Request{Method: "average", Files: []engine.File{invented}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Run(context.Background(), engine.Request{Files: []engine.File{{Name: "work.graunt", Bytes: saved}}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Method, result.Tables["totals"].Column("excess").Numbers[0])
	// Output: average 1500
}
