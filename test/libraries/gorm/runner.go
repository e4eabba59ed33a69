package main

import (
	"context"
	"encoding/json"
	"log"
	"os"
	"reflect"
	"strings"
	"time"

	"gorm.io/driver/sqlite"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"

	"shop/cases"
)

type trial struct {
	Name string
	Seed []string
	Dump string
}

type answer struct {
	Statements int      `json:"statements"`
	Result     any      `json:"result"`
	Rows       []string `json:"rows"`
}

type statementCounter struct {
	logger.Interface
	count int
}

// Trace ends the program on a failed statement, so that a case need not check each one.
func (counter *statementCounter) Trace(_ context.Context, _ time.Time, _ func() (string, int64), err error) {
	check(err)
	counter.count++
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// findCase takes a file's name, such as query_per_row, to its method, QueryPerRow.
func findCase(shop cases.Shop, name string) reflect.Value {
	words := strings.Split(name, "_")
	for index, word := range words {
		words[index] = strings.ToUpper(word[:1]) + word[1:]
	}
	method := reflect.ValueOf(shop).MethodByName(strings.Join(words, ""))
	if !method.IsValid() {
		log.Fatalf("cases/%s.go has no method of Shop with its name", name)
	}
	return method
}

func main() {
	var trials []trial
	check(json.NewDecoder(os.Stdin).Decode(&trials))
	counter := &statementCounter{Interface: logger.Discard}
	db, err := gorm.Open(sqlite.Open("file::memory:?cache=shared"), &gorm.Config{Logger: counter})
	check(err)

	answers := make([]answer, len(trials))
	for index, trial := range trials {
		db.Exec(strings.Join(trial.Seed, ";"))
		counter.count = 0
		result := findCase(cases.Shop{DB: db}, trial.Name).Call(nil)[0].Interface()
		answers[index] = answer{Statements: counter.count, Result: result}
		db.Raw(trial.Dump).Scan(&answers[index].Rows)
	}
	check(json.NewEncoder(os.Stdout).Encode(answers))
}
