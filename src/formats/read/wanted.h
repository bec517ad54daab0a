/* A caller tells the readers of files what it can use, and they answer with what they found. */
#ifndef FROND_READ_WANTED_H
#define FROND_READ_WANTED_H

#include "base/rect.h"
#include "base/text.h"
#include "figure/photo.h"

/* A reader fills in at most one of `text` and `photo`, and the caller then frees that one. */
typedef struct {
    Text *text;   /* NULL if only a picture will do. A PNG's saved system is then passed over */
    Photo *photo; /* NULL if a picture need only be recognised */
    Rect crop;    /* in pixels of the upright picture; all zeros for the whole of it */
} Wanted;

typedef enum {
    CONTENTS_UNREAD,  /* the Error says why */
    CONTENTS_TEXT,    /* `text` is the whole file */
    CONTENTS_ENTRY,   /* `text` is the .ifs entry that a PNG carries */
    CONTENTS_PICTURE, /* `photo` is filled in, unless it is NULL */
} Contents;

#endif
