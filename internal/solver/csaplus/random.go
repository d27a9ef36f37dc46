package csaplus

import (
	"math"
	"math/bits"
)

// random is the wyrand generator. Unlike math/rand's sources it inlines, which the hot loops need.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below returns a number from 0 to n-1.
func (r *random) below(n int) int { return int(r.next() >> 32 * uint64(n) >> 32) }

// exponential returns a number with the exponential distribution and mean 1.
func (r *random) exponential() float64 { return -math.Log(float64(r.next()>>11+1) / (1 << 53)) }
