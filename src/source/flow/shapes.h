/* The shapes that expressions have in every language. None of this is a parser: each function
 * looks at a few tokens, and what it does not recognise is taken to be unknown. */
#ifndef SOURCE_FLOW_SHAPES_H
#define SOURCE_FLOW_SHAPES_H

#include "src/source/reader.h"

/* Whether the name comes after a dot, or the language's like. */
bool shape_is_member(const Reader *reader, uint32_t name);
/* Whether a value ends at the token, so that a bracket after it is a call or a subscript. */
bool shape_ends_operand(const Reader *reader, uint32_t token);
/* The value that ends just before `end`, with the calls, subscripts and members that lead to it. */
Range shape_operand_before(const Reader *reader, uint32_t end);
/* The same from its start. */
Range shape_operand_from(const Reader *reader, uint32_t first);
/* From `first` up to the next comma, or to the end of the statement or the brackets. */
Range shape_expression_from(Reader *reader, uint32_t first);
/* Without the parentheses round it, its casts, and the names that it is assigned to. */
Range shape_core(const Reader *reader, Range range);
/* Whether it is a name, or names with dots between them. */
bool shape_is_path(const Reader *reader, Range range);
/* Whether it is a call, and if so the token before its parentheses. */
bool shape_is_call(const Reader *reader, Range range, uint32_t *name);
/* Whether it is a list that is written out, and if so its items with their commas. */
bool shape_is_list(const Reader *reader, Range range, Range *items);
/* Takes `name=` or `name:` off an argument, and returns the name; empty if there is none. */
RxText shape_take_keyword(const Reader *reader, Range *argument);

#endif
