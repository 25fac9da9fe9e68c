#pragma once

#include "refactor/survey.h"

void grace_survey(Survey *survey);
