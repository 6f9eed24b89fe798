#pragma once

#include "core/drawing/picture.h"

#include <cstdint>
#include <string>
#include <variant>

namespace lw {

struct Colour {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;
    std::uint8_t alpha = 0; ///< Zero paints nothing.

    static constexpr Colour rgb(std::uint32_t hex) {
        return {static_cast<std::uint8_t>(hex >> 16U), static_cast<std::uint8_t>(hex >> 8U),
                static_cast<std::uint8_t>(hex), 255};
    }

    constexpr Colour faded(double opacity) const {
        return {red, green, blue, static_cast<std::uint8_t>(alpha * opacity)};
    }
    constexpr bool visible() const { return alpha > 0; }

    bool operator==(const Colour&) const = default;
};

/// An opaque blend, which unlike a faded colour shows no seams where strokes overlap.
Colour mix(Colour from, Colour to, double amount);

enum class Dash { Solid, Dashed, Dotted };

/// The lengths of a dash and of a gap, in stroke widths.
constexpr Vec2 dash_pattern(Dash dash) {
    return dash == Dash::Dashed ? Vec2{6, 4} : Vec2{1.5, 3};
}

struct Style {
    Colour stroke{};
    double width = 0;
    Colour fill{};
    Dash dash = Dash::Solid;
};

/// `bulge` bends the edge to the next vertex into an arc: it is tan(sweep / 4), anticlockwise positive.
struct Vertex {
    Vec2 point;
    double bulge = 0;
};

struct Path {
    std::vector<Vertex> vertices;
    bool closed = false;
};

enum class Align { Left, Centre, Right };

/// One line of plain text, in the style's fill. `anchor` is at half the height of its capitals.
struct Text {
    Vec2 anchor;
    std::string content;
    double size = 1; ///< The font size.
    Align align = Align::Centre;
    double angle = 0;
    bool bold = false;
};

inline constexpr std::string_view text_family = "Inter";
inline constexpr double capital_height = 0.72; ///< Of the font size.

struct Shape {
    std::variant<Path, Circle, Text, Picture> geometry;
    Style style;
};

struct Layer {
    std::string name;
    std::vector<Shape> shapes;
};

/// Layered shapes, back to front. Every size, strokes and text too, is in model units with y upward.
struct Drawing {
    Box page;
    double millimetres_per_unit = 1; ///< Its size on paper.
    Colour background{};
    std::string title{};
    std::vector<Layer> layers{};
};

} // namespace lw
