package result

// League says how the table "groups" can be ranked. The page sorts it, and works out nothing.
type League struct {
	// Label names what the groups are, such as "Region" or "Age and sex".
	Label string `json:"label"`
	// Rankings are what the groups can be ranked by, the best first.
	Rankings []Ranking `json:"rankings"`
	Groups   []Entrant `json:"groups"`
	// HeatMap is the ID of the chart that has a row for each of Groups, in their order, if there is one.
	HeatMap string `json:"heat_map,omitempty"`
}

// Ranking is a measure to rank groups by. It names columns of their table.
type Ranking struct {
	// Label is a word or two for a switch, and Title heads the league table.
	Label  string `json:"label"`
	Title  string `json:"title"`
	Column string `json:"column"`
	// Lower and Upper hold the 95% interval, where there is one.
	Lower string `json:"lower,omitempty"`
	Upper string `json:"upper,omitempty"`
}

// Entrant is one group of a league.
type Entrant struct {
	Title string `json:"title"`
	// Select replaces those entries of the request's selection, to give this group alone.
	Select map[string][]string `json:"select"`
	// FirstRow and Rows are the group's rows of the table, one a window. A group with no result has none.
	FirstRow int `json:"first_row"`
	Rows     int `json:"rows"`
	// Caution says why the group stands apart from every ranking, if it does. The column "caution" says so for one window.
	Caution string `json:"caution,omitempty"`
}
