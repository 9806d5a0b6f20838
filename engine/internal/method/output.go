package method

import (
	"encoding/binary"
	"encoding/gob"
	"errors"
	"math"
	"strings"
)

// An encoded Output is the text and then each list of numbers, each after its length.
const lengthSize, numberSize = 4, 8

// Encode returns the output as bytes, which are never empty.
func (o *Output) Encode() ([]byte, error) {
	if o.Value != nil {
		var text strings.Builder
		if err := gob.NewEncoder(&text).Encode(o.Value); err != nil {
			return nil, err
		}
		o = &Output{Text: text.String()}
	}
	size := lengthSize + len(o.Text)
	for _, list := range o.Numbers {
		size += lengthSize + numberSize*len(list)
	}
	bytes := append(binary.LittleEndian.AppendUint32(make([]byte, 0, size), uint32(len(o.Text))), o.Text...)
	for _, list := range o.Numbers {
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(len(list)))
		for _, value := range list {
			bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(value))
		}
	}
	return bytes, nil
}

// ValueOf returns an output's Value, whether or not it has passed between workers.
func ValueOf[T any](o *Output) (value T, err error) {
	if own, here := o.Value.(T); here {
		return own, nil
	}
	err = gob.NewDecoder(strings.NewReader(o.Text)).Decode(&value)
	return value, err
}

var errCutShort = errors.New("a task's output is cut short")

// DecodeOutput reverses Encode.
func DecodeOutput(bytes []byte) (*Output, error) {
	text, bytes, err := cutItem(bytes, 1)
	output := &Output{Text: string(text)}
	for err == nil && len(bytes) > 0 {
		var item []byte
		item, bytes, err = cutItem(bytes, numberSize)
		list := make([]float64, len(item)/numberSize)
		for i := range list {
			list[i] = math.Float64frombits(binary.LittleEndian.Uint64(item[i*numberSize:]))
		}
		output.Numbers = append(output.Numbers, list)
	}
	return output, err
}

func cutItem(bytes []byte, elementSize int) (item, rest []byte, err error) {
	if len(bytes) < lengthSize {
		return nil, nil, errCutShort
	}
	end := lengthSize + elementSize*int(binary.LittleEndian.Uint32(bytes))
	if end > len(bytes) {
		return nil, nil, errCutShort
	}
	return bytes[lengthSize:end], bytes[end:], nil
}
