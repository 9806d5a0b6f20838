package method

// Question is what a method answers. The page's picker groups the methods by it.
type Question string

// The questions. A method that names none answers HowMany.
const (
	HowMany          Question = "How many more people died than expected?"
	AfterAnEvent     Question = "How far and how long did deaths rise?"
	IsItUnusual      Question = "Are the latest weeks unusual?"
	WhoAndOfWhat     Question = "At which ages, or of which causes?"
	DoesMethodMatter Question = "Does the choice of method matter?"
	WhatWasCounted   Question = "What do the counts look like?"
)
