package column

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
)

// MaxRepeats is how deep the lists and maps around a column may nest, if it is to be read.
const MaxRepeats = 8

// A Step is one part of the path from a row to a value: a field, an item of a list, or an entry of a map.
type Step struct {
	Field   string
	Repeats bool    // it is an item or an entry, and has no Field
	Keys    *Column // for an entry, the column of the map's keys
}

// A Column holds all the values that have one path.
type Column struct {
	Path []Step
	Type
	IsKeys bool // it has the keys of a map, which are parts of names and not values

	index int // among the columns of the file, and so among the chunks of a row group

	// A value's definition level counts the optional and repeated steps of its path that are there.
	maxDefinition int32   // the level of a value that is not null
	itemLevels    []int32 // for each step that repeats, the level from which it has an item
}

// Repeats reports whether the column is inside a list or a map.
func (c *Column) Repeats() bool { return len(c.itemLevels) > 0 }

// IsTooDeep reports whether the column is inside more than [MaxRepeats] lists and maps.
func (c *Column) IsTooDeep() bool { return len(c.itemLevels) > MaxRepeats }

// name returns the fields of the column's path, with dots between them.
func (c *Column) name() string {
	var fields []string
	for _, step := range c.Path {
		if !step.Repeats {
			fields = append(fields, step.Field)
		}
	}
	return strings.Join(fields, ".")
}

// A node is an element of the schema, with its children.
type node struct {
	*format.SchemaElement
	children []*node
}

// columnsOf returns the columns of a schema, which lists its elements depth first.
func columnsOf(schema []format.SchemaElement) ([]*Column, error) {
	root, rest, err := buildTree(schema, 0)
	if err != nil {
		return nil, err
	}
	if len(rest) > 0 {
		return nil, errors.New("its schema has elements outside the root")
	}
	var list columnList
	for _, child := range root.children {
		list.addField(child, Column{})
	}
	return list, nil
}

// buildTree returns the first element with all its descendants, and the elements after those.
func buildTree(schema []format.SchemaElement, depth int) (n *node, rest []format.SchemaElement, err error) {
	if len(schema) == 0 {
		return nil, nil, errors.New("its schema ends too early")
	}
	if depth > binlog.MaxDepth {
		return nil, nil, fmt.Errorf("its schema nests deeper than the limit of %d", binlog.MaxDepth)
	}
	n = &node{SchemaElement: &schema[0]}
	rest = schema[1:]
	for range n.NumChildren {
		var child *node
		child, rest, err = buildTree(rest, depth+1)
		if err != nil {
			return nil, nil, err
		}
		n.children = append(n.children, child)
	}
	return n, rest, nil
}

func (n *node) is(repetition format.FieldRepetitionType) bool {
	return n.RepetitionType != nil && *n.RepetitionType == repetition
}

// repeatedChild returns the only child of a node if that is repeated, as in a list or a map, or else nil.
func (n *node) repeatedChild() *node {
	if len(n.children) == 1 && n.children[0].is(format.Repeated) {
		return n.children[0]
	}
	return nil
}

func (n *node) isList() bool {
	marked := n.LogicalType != nil && n.LogicalType.List != nil || isConverted(n.SchemaElement, deprecated.List)
	return marked && n.repeatedChild() != nil
}

// isMap reports whether a node is marked as a map, and has entries of a plain key and a value.
func (n *node) isMap() bool {
	marked := n.LogicalType != nil && n.LogicalType.Map != nil ||
		isConverted(n.SchemaElement, deprecated.Map, deprecated.MapKeyValue)
	entry := n.repeatedChild()
	return marked && entry != nil && len(entry.children) == 2 && entry.children[0].Type != nil &&
		len(entry.children[0].children) == 0
}

// A columnList collects columns. Its methods take the path and the levels so far as a Column, by value.
type columnList []*Column

// addField adds the columns of a node that is a named part of its parent.
func (l *columnList) addField(n *node, c Column) {
	c.Path = append(slices.Clip(c.Path), Step{Field: n.Name})
	l.addValue(n, c)
}

// addValue adds the columns of a node, whose name is already in the path or does not belong there.
func (l *columnList) addValue(n *node, c Column) {
	switch {
	case n.is(format.Optional):
		c.maxDefinition++
	case n.is(format.Repeated):
		c = withRepeat(c)
	}
	l.addContents(n, c)
}

// addContents adds the column that a node is, or those inside it. Its own repetition is already counted in c.
func (l *columnList) addContents(n *node, c Column) {
	switch {
	case len(n.children) == 0 && n.Type != nil:
		c.Type = typeOf(n.SchemaElement)
		c.index = len(*l)
		*l = append(*l, &c)
	case n.isList():
		// Older writers repeat the item itself, and newer ones a group that wraps it.
		repeated := n.repeatedChild()
		if len(repeated.children) != 1 || repeated.Name == "array" || repeated.Name == n.Name+"_tuple" {
			l.addValue(repeated, c)
		} else {
			l.addValue(repeated.children[0], withRepeat(c))
		}
	case n.isMap():
		entry := n.repeatedChild()
		l.addValue(entry.children[0], withRepeat(c))
		keys := (*l)[len(*l)-1]
		keys.IsKeys = true
		c = withRepeat(c)
		c.Path[len(c.Path)-1].Keys = keys
		l.addValue(entry.children[1], c)
	default:
		for _, child := range n.children {
			l.addField(child, c)
		}
	}
}

// withRepeat returns a column with one more list or map around it. It shares no room for growth with c.
func withRepeat(c Column) Column {
	c.maxDefinition++
	c.itemLevels = append(slices.Clip(c.itemLevels), c.maxDefinition)
	c.Path = append(slices.Clip(c.Path), Step{Repeats: true})
	return c
}
