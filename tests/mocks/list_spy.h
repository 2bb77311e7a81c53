/* What list_spy.c has seen the library ask of the driver. Tests find it as "list_spy". */
#ifndef TESTS_LIST_SPY_H
#define TESTS_LIST_SPY_H

typedef struct {
    int alive, compiled, calls;
    int questions;   /* each is a round trip on indirect GLX */
    unsigned latest; /* the list last opened */
} ListSpy;

#endif
