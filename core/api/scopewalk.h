// Scopewalk: runs a program, records how its scope graph grows, and explains each lookup.
//
// This is the library's whole interface. Requests and responses are JSON objects in UTF-8, and are
// described in docs/api.md. Sessions share nothing, and each is for one thread at a time.
#ifndef SCOPEWALK_H
#define SCOPEWALK_H

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define SCOPEWALK_API __attribute__((visibility("default")))
#else
#define SCOPEWALK_API
#endif

typedef struct scopewalk_session scopewalk_session;

// A session holds one program and its recording. Gives NULL if there is no memory for one.
SCOPEWALK_API scopewalk_session *scopewalk_open(void);

// Never gives NULL. The response lasts until the session's next request, or its end.
SCOPEWALK_API const char *scopewalk_request(scopewalk_session *session, const char *request);

SCOPEWALK_API void scopewalk_close(scopewalk_session *session);

SCOPEWALK_API const char *scopewalk_version(void);

#ifdef __cplusplus
}
#endif

#endif
