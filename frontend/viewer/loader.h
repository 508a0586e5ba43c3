/* Runs a session on its own thread and records it, so that the window never waits for input. */
#ifndef SEGSIM_FRONTEND_VIEWER_LOADER_H
#define SEGSIM_FRONTEND_VIEWER_LOADER_H

#include "frontend/viewer/history.h"
#include "sim/readings/follower.h"

#include <pthread.h>

enum feed_kind {
    FEED_FILE,
    FEED_STREAM,   /* arrives at its own pace */
    FEED_FIRMWARE, /* runs only as far as it is wanted */
};

/* What the loader and the viewer share. Only for whoever holds the lock. */
struct feed {
    struct history histories[MAX_DISPLAYS];
    picos end; /* up to which all of them reach */
    enum feed_kind kind;
    uint64_t revision; /* moves on with any news from the loader */
    double progress;   /* negative if unknown */
    bool opened;
    bool complete;
    bool failed;
    struct message message; /* the failure, or the latest remark */
    char advice[MAX_DISPLAYS][MESSAGE_SIZE / 2];

    /* From the viewer, for firmware. */
    picos wanted;
    struct held clicked;
};

/* One display's steps wait here, so that the lock is taken seldom. */
struct recorder {
    struct loader *loader;
    size_t display;
    picos times[STEPS_PER_CHECKPOINT];
    struct host_drive drives[STEPS_PER_CHECKPOINT];
    size_t pending;
    size_t since_checkpoint;
    bool begun;
    struct host_drive drive;
    key_set keys;
    picos resolution;
    picos quiet_from; /* the end of the activity bin that was marked last */
    struct activity activity;
};

struct loader {
    struct feed feed;
    struct session *session;
    host_attacher *attach;
    const char *path;
    struct listener listener; /* the session's own, which still hears everything */
    struct recorder recorders[MAX_DISPLAYS];
    struct follower readings;
    bool full;
    atomic_bool stopping;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wanted_more;
};

/* The session must have `stopping` as its cancel flag, and belongs to the loader until it stops. */
bool loader_start(struct loader *loader, struct session *session, enum feed_kind kind,
                  host_attacher *attach, const char *path, struct error *error);
void loader_stop(struct loader *loader);

struct feed *loader_lock(struct loader *loader);
void loader_unlock(struct loader *loader);

#endif
