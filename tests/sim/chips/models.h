/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_MODELS_H
#define SIM_MODELS_H

#include "../chip.h"

extern const struct sim_model sim_ex0640;
extern const struct sim_model sim_fm03131a;
extern const struct sim_model sim_fm04122a;
extern const struct sim_model sim_gz065pkc01;

#endif
