#ifndef SEGSIM_H
#define SEGSIM_H
#define SEGSIM_VERSION "1.0.0"
#endif
