#pragma once

#include "core/mechanism/mechanism.h"
#include "core/report/derivation.h"

namespace lw {

/// How a linkage of more than four links, or a fitted sketch, was found.
Derivation longer_derivation(const Mechanism& mechanism);

} // namespace lw
