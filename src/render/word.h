/* A word is a sequence of maps that are applied one after another. Each letter is the index of a
 * map in the system, and the outermost map comes first: the word 2 0 1 is x -> f2(f0(f1(x))). */
#ifndef FROND_WORD_H
#define FROND_WORD_H

#include <stdbool.h>

#include "base/util.h"

/* Start from {0}, and free `letters` when done. */
typedef struct {
    int *letters;
    size_t length, capacity;
} Word;

/* Appends a letter, which becomes the innermost map. Returns false, with the word unchanged, if
 * memory runs out. */
static inline bool word_add(Word *word, int letter)
{
    int *letters = grow(word->letters, &word->capacity, word->length + 1, sizeof(int));
    if (!letters)
        return false;
    word->letters = letters;
    letters[word->length++] = letter;
    return true;
}

/* Updates the letters after a map has been inserted at index `row` (`change` is 1) or removed from
 * there (`change` is -1), so that they still name the same maps. A letter that named the removed
 * map becomes -1. */
static inline void word_renumber(const Word *word, int row, int change)
{
    for (size_t i = 0; i < word->length; i++) {
        if (change < 0 && word->letters[i] == row)
            word->letters[i] = -1;
        else if (word->letters[i] >= row)
            word->letters[i] += change;
    }
}

#endif
