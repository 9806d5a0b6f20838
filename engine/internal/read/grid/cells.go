package grid

const (
	pageBits = 12
	pageSize = 1 << pageBits
	// plainPages is how many pages are left as they are, so that only large sheets pay for packing.
	plainPages = 1 << 10
)

// cells is a list of codes that grows without being copied. A stretch of a table has few distinct texts, so a
// full page is packed into one or two bytes a cell, which index a palette of its codes.
type cells struct {
	pages  []page
	length int
	// placeOf is one more than a code's place in the palette that is being made, or 0.
	placeOf Chunks[uint16]
	palette []Code
	places  []uint16
}

type page struct {
	codes  []Code // the cells, or the palette of a packed page
	narrow *[pageSize]uint8
	wide   *[pageSize]uint16
}

func (c *cells) at(i int) Code {
	p := &c.pages[i>>pageBits]
	switch i &= pageSize - 1; {
	case p.narrow != nil:
		i = int(p.narrow[i])
	case p.wide != nil:
		i = int(p.wide[i])
	}
	return p.codes[i]
}

// append adds codes, which are all less than limit.
func (c *cells) append(codes []Code, limit int) {
	for len(codes) > 0 {
		if c.length == len(c.pages)<<pageBits {
			c.turnPage(limit)
		}
		last := &c.pages[len(c.pages)-1]
		n := min(len(codes), pageSize-len(last.codes))
		last.codes, codes = append(last.codes, codes[:n]...), codes[n:]
		c.length += n
	}
}

func (c *cells) turnPage(limit int) {
	var room []Code
	if len(c.pages) > plainPages {
		room = c.pack(&c.pages[len(c.pages)-1], limit)
	}
	if room == nil && len(c.pages) > 0 {
		room = make([]Code, 0, pageSize)
	}
	c.pages = append(c.pages, page{codes: room})
}

// pack packs a full page if that saves memory, and then returns the memory that it had.
func (c *cells) pack(p *page, limit int) []Code {
	for c.placeOf.Len() < limit {
		c.placeOf.Append(0)
	}
	if c.places == nil {
		c.places = make([]uint16, pageSize)
	}
	plain, palette, places := p.codes, c.palette[:0], c.places
	for i, code := range plain {
		place := c.placeOf.At(int(code))
		if place == 0 {
			palette = append(palette, code)
			place = uint16(len(palette))
			c.placeOf.set(int(code), place)
		}
		places[i] = place - 1
	}
	for _, code := range palette {
		c.placeOf.set(int(code), 0)
	}
	switch c.palette = palette; {
	case len(palette) <= 1<<8:
		p.narrow = new([pageSize]uint8)
		for i, place := range places {
			p.narrow[i] = uint8(place)
		}
	case len(palette) < pageSize/2:
		p.wide, c.places = (*[pageSize]uint16)(places), nil
	default:
		return nil
	}
	p.codes = append([]Code(nil), palette...)
	return plain[:0]
}
