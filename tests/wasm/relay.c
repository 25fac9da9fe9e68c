// Sends each line of standard input to one session of the native library, and prints each response
// as a line. It uses nothing but scopewalk.h, so it also serves to test an installed library.
#include <stdio.h>
#include <stdlib.h>

#include <scopewalk.h>

int main(void) {
  scopewalk_session *session = scopewalk_open();
  if (!session) return 1;
  char *line = NULL;
  size_t room = 0;
  while (getline(&line, &room, stdin) > 0) puts(scopewalk_request(session, line));
  free(line);
  scopewalk_close(session);
  return fflush(stdout) || !feof(stdin);
}
