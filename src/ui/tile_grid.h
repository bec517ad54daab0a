/* A gallery divides the picture into a grid of tiles, numbered row by row, with a frame around the
 * selected one. This module holds what the galleries of variations and of answers have in common.
 */
#ifndef FROND_TILE_GRID_H
#define FROND_TILE_GRID_H

#include "ui/ui.h"

enum { MOST_COLUMNS_OF_TILES = 5, MOST_ROWS_OF_TILES = 3 };

typedef struct {
    int columns, rows;
} TileGrid;

/* The grid with the most tiles that the picture can show clearly. */
TileGrid tile_grid_finest(const Ui *ui);

/* The arrow that h, j, k or l stands for. Any other key stands for itself. */
int tile_grid_arrow(int key);

/* The tile in which the event presses a mouse button, or -1. */
int tile_grid_pressed(const Ui *ui, TileGrid grid, const Event *event);

/* A subject that shows a tile for each place of the grid, and frames the selected one. Its scene is
 * NULL if no tile has a picture. Its view is not turned. */
Subject tile_grid_subject(const Ui *ui, TileGrid grid, const Tile *tiles, int selected);

#endif
