// The commands look at a recording through the same requests as the page does.
#include "cli/cli.h"

cJSON *request_for(const char *op) {
  cJSON *request = cJSON_CreateObject();
  put_text(request, "op", op);
  return request;
}

cJSON *ask(Session *session, cJSON *request) {
  char *text = cJSON_PrintUnformatted(request);
  cJSON_Delete(request);
  cJSON *response = text ? cJSON_Parse(scopewalk_request(session, text)) : NULL;
  cJSON_free(text);
  const char *problem = response ? get_text(response, "error", NULL) : "out of memory";
  if (!problem) return response;
  complain("%s", problem);
  cJSON_Delete(response);
  return NULL;
}
