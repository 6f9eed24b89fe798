#pragma once

#include "core/study/study.h"

namespace lw::test {

SketchTask example_mechanism(const std::string& name);

/// By its four pins, from the input's pivot to the output's.
SketchTask pinned_four_bar(Vec2 a, Vec2 b, Vec2 c, Vec2 d);

/// So many Jansen legs on one crank, evenly out of step.
SketchTask jansen_walker(int legs);

/// How far apart the two links of any joint have come, in the sense that the joint forbids.
double joint_misfit(const SketchTask& task, const Posture& posture);

} // namespace lw::test
