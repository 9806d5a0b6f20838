package frame

// keys numbers the distinct values that something takes down a table's rows, in order of first appearance.
type keys struct {
	// ids has one number a row. It is nil where all rows have number 0.
	ids []int32
	// first is the first row with each number.
	first []int32
}

func constant() *keys { return &keys{first: []int32{0}} }

func (k *keys) count() int { return len(k.first) }

func (k *keys) at(row int) int32 {
	if k.ids == nil {
		return 0
	}
	return k.ids[row]
}

// number gives keys to the values of a function, which lie below limit.
func number(rows, limit int, value func(row int) int) *keys {
	k := &keys{}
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
				k.first = append(k.first, int32(row))
				if id = int32(len(k.first)); dense != nil {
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

// cross numbers the combinations of several keys.
func cross(all ...*keys) *keys {
	k := constant()
	for _, next := range all {
		switch a := k; {
		case next.ids == nil || a.count() == len(a.ids):
		case a.ids == nil:
			k = next
		default:
			n := next.count()
			k = number(len(a.ids), a.count()*n, func(row int) int { return int(a.ids[row])*n + int(next.ids[row]) })
		}
	}
	return k
}

// determines reports whether rows that agree in k agree in other too.
func (k *keys) determines(other *keys) bool {
	for row, id := range other.ids {
		if other.ids[k.first[k.at(row)]] != id {
			return false
		}
	}
	return true
}

// groups lists the rows that have each number.
func (k *keys) groups(rows int) [][]int32 {
	sizes := make([]int, k.count())
	for row := range rows {
		sizes[k.at(row)]++
	}
	groups, room := make([][]int32, k.count()), make([]int32, rows)
	for id, size := range sizes {
		groups[id], room = room[:0:size], room[size:]
	}
	for row := range rows {
		groups[k.at(row)] = append(groups[k.at(row)], int32(row))
	}
	return groups
}
