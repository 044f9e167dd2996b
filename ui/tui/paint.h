/* Pages onto the ncurses screen, in the styles of their roles. */
#ifndef UI_TUI_PAINT_H
#define UI_TUI_PAINT_H

#include "src/page/page.h"

/* Colours use the terminal's own background, so they suit dark and light ones alike. Returns
 * whether there are any. */
bool paint_set_colour(bool colour);

/* Draws what fits of a line in `width` columns, and marks a cut. `faded` draws it as out of date.
 */
void paint_line(int row, int column, int width, const Page *page, size_t index, bool faded);
/* Lights up the needle wherever it stands in a line that has been drawn there. */
void paint_needle(int row, int column, int width, const Page *page, size_t index, RxText needle);
void paint_glyph(int row, int column, Glyph glyph, bool ascii);

#endif
