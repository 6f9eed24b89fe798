#pragma once

#include "core/drawing/drawing.h"
#include "core/mechanism/mechanism.h"

namespace lw {

/// The hues follow Okabe and Ito's colour-blind-safe set. Nothing is told by colour alone: a poor stretch of
/// curve is also thicker, and a missed pose also has a cross.
struct Palette {
    Colour paper;
    Colour ink;
    Colour faint; ///< Secondary text and lines.
    Colour grid;
    Colour input;
    Colour coupler;
    Colour output;
    Colour pose;
    Colour good;
    Colour bad;
    Colour fixed_locus;
    Colour moving_locus;

    Colour of(LinkRole role) const {
        if (role == LinkRole::Input || role == LinkRole::Output) {
            return role == LinkRole::Input ? input : output;
        }
        return role == LinkRole::Coupler ? coupler : faint;
    }

    /// A colour thinned with the paper's.
    Colour tint(Colour colour, double strength) const { return mix(paper, colour, strength); }

    bool operator==(const Palette&) const = default;
};

inline constexpr Palette light_palette{
    .paper = Colour::rgb(0xFFFFFF),
    .ink = Colour::rgb(0x1F2933),
    .faint = Colour::rgb(0x66727F),
    .grid = Colour::rgb(0xDDE2E8),
    .input = Colour::rgb(0x0072B2),
    .coupler = Colour::rgb(0x9AA8B6),
    .output = Colour::rgb(0x52667A),
    .pose = Colour::rgb(0xD98E00),
    .good = Colour::rgb(0x00875F),
    .bad = Colour::rgb(0xC94F00),
    .fixed_locus = Colour::rgb(0xB8629A),
    .moving_locus = Colour::rgb(0x3FA3DC),
};

inline constexpr Palette dark_palette{
    .paper = Colour::rgb(0x171C22),
    .ink = Colour::rgb(0xE6EBF0),
    .faint = Colour::rgb(0x93A0AD),
    .grid = Colour::rgb(0x2E3741),
    .input = Colour::rgb(0x2F93D6),
    .coupler = Colour::rgb(0xA9B6C3),
    .output = Colour::rgb(0x687E94),
    .pose = Colour::rgb(0xF0B13A),
    .good = Colour::rgb(0x2EC497),
    .bad = Colour::rgb(0xF2803D),
    .fixed_locus = Colour::rgb(0xD68BB8),
    .moving_locus = Colour::rgb(0x6CC0EE),
};

} // namespace lw
