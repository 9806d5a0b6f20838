// Package keys numbers the distinct values that columns take down a table, and their combinations.
package keys

// Keys numbers the distinct values that something takes down a table's rows, in order of first appearance.
type Keys struct {
	// ids has one number a row. It is nil where all rows have number 0.
	ids []int32
	// First is the first row with each number.
	First []int32
}

func constant() *Keys { return &Keys{First: []int32{0}} }

// Count is the number of distinct values.
func (k *Keys) Count() int { return len(k.First) }

// At returns the number of a row.
func (k *Keys) At(row int) int32 {
	if k.ids == nil {
		return 0
	}
	return k.ids[row]
}

// Number gives keys to the values of a function, which lie below limit.
func Number(rows, limit int, value func(row int) int) *Keys {
	k := &Keys{}
	var (
		dense  []int32
		sparse map[int]int32
	)
	if limit <= 4*rows+1024 {
		dense = make([]int32, limit)
	} else {
		sparse = map[int]int32{}
	}
	last, id := -1, int32(0)
	for row := range rows {
		if v := value(row); v != last {
			if last = v; dense != nil {
				id = dense[v]
			} else {
				id = sparse[v]
			}
			if id == 0 {
				k.First = append(k.First, int32(row))
				if id = int32(len(k.First)); dense != nil {
					dense[v] = id
				} else {
					sparse[v] = id
				}
				if id == 2 {
					k.ids = make([]int32, rows)
				}
			}
		}
		if id > 1 {
			k.ids[row] = id - 1
		}
	}
	return k
}

// Cross numbers the combinations of several keys.
func Cross(all ...*Keys) *Keys {
	k := constant()
	for _, next := range all {
		switch a := k; {
		case next.ids == nil || a.Count() == len(a.ids):
		case a.ids == nil:
			k = next
		default:
			n := next.Count()
			k = Number(len(a.ids), a.Count()*n, func(row int) int { return int(a.ids[row])*n + int(next.ids[row]) })
		}
	}
	return k
}

// Determines reports whether rows that agree in k agree in other too.
func (k *Keys) Determines(other *Keys) bool {
	for row, id := range other.ids {
		if other.ids[k.First[k.At(row)]] != id {
			return false
		}
	}
	return true
}

// Groups lists the rows that have each number.
func (k *Keys) Groups(rows int) [][]int32 {
	sizes := make([]int, k.Count())
	for row := range rows {
		sizes[k.At(row)]++
	}
	groups, room := make([][]int32, k.Count()), make([]int32, rows)
	for id, size := range sizes {
		groups[id], room = room[:0:size], room[size:]
	}
	for row := range rows {
		groups[k.At(row)] = append(groups[k.At(row)], int32(row))
	}
	return groups
}
