#pragma once

#include "core/families/generator/generator.h"
#include "core/format/json.h"

/// The fields that function tasks, four-bar tasks and their results share.
namespace lw {

Json to_json(const PerLink& values);
Json degrees_json(const PerLink& angles);

Space read_linkage_space(const Field& field);

/// `positive` is for a planar task; elsewhere a length may be negative or zero.
PerLink read_lengths(const Field& field, bool positive);
PerLink read_twists(const Field& field);
double read_twist(const Field& field);

/// These read and write `radius` and `tolerance` of a task's object.
void read_making(const Field& task, double& radius, Tolerance& tolerance, UnknownFields& unknown);
void write_making(double radius, const Tolerance& tolerance, Json& task);

} // namespace lw
