#include "core/io/export/svg.h"

#include "core/drawing/outlines.h"
#include "core/format/numbers.h"
#include "core/math/geometry/angles.h"
#include "core/text/base64.h"
#include "core/text/text.h"

#include <fmt/format.h>

namespace lw {
namespace {

std::string xml_text(std::string_view text) {
    std::string safe;
    for (const char letter : one_line(text)) {
        constexpr std::string_view special = "&<>\"";
        constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;"};
        const std::size_t index = special.find(letter);
        safe += index == std::string_view::npos ? std::string(1, letter) : entities[index];
    }
    return safe;
}

std::string paint(std::string_view name, Colour colour) {
    if (!colour.visible()) {
        return fmt::format(R"( {}="none")", name);
    }
    std::string text =
        fmt::format(R"( {}="#{:02x}{:02x}{:02x}")", name, colour.red, colour.green, colour.blue);
    if (colour.alpha < 255) {
        text += fmt::format(R"( {}-opacity="{}")", name, format_decimal(colour.alpha / 255.0, 3));
    }
    return text;
}

class SvgWriter {
public:
    explicit SvgWriter(const Drawing& drawing) : page_(drawing.page), scale_(drawing.millimetres_per_unit) {}

    std::string length(double value) const { return format_decimal(value * scale_, 5); }

    std::string element(const Path& path, const Style& style) const {
        if (path.vertices.empty()) {
            return {};
        }
        std::string data = "M" + point(path.vertices.front().point);
        const std::size_t edges = path.vertices.size() - (path.closed ? 0 : 1);
        for (std::size_t i = 0; i < edges; ++i) {
            data += edge(path.vertices[i], path.vertices[(i + 1) % path.vertices.size()].point);
        }
        return fmt::format(R"(<path d="{}{}"{}/>)", data, path.closed ? "Z" : "", attributes(style));
    }

    std::string element(const Circle& circle, const Style& style) const {
        return fmt::format(R"(<circle cx="{}" cy="{}" r="{}"{}/>)", x(circle.centre), y(circle.centre),
                           length(circle.radius), attributes(style));
    }

    std::string element(const Text& text, const Style& style) const {
        // Set large and scaled down, since renderers space the letters of tiny fonts badly.
        constexpr double nominal_size = 100;
        constexpr std::array anchors{"start", "middle", "end"};
        const std::string turn =
            text.angle == 0 ? "" : fmt::format(" rotate({})", format_decimal(-degrees(text.angle), 3));
        return fmt::format(
            R"svg(<text transform="translate({}){} scale({})" y="{}" font-size="{}" text-anchor="{}"{}{}>{}</text>)svg",
            point(text.anchor), turn, format_decimal(text.size * scale_ / nominal_size, 7),
            format_decimal(nominal_size * capital_height / 2, 1), nominal_size,
            anchors[static_cast<std::size_t>(text.align)], text.bold ? R"( font-weight="bold")" : "",
            paint("fill", style.fill), xml_text(text.content));
    }

    std::string element(const Picture& picture, const Style& /*style*/) const {
        const Vec2 top_left = picture.corner + Vec2{0, picture.size.y};
        return fmt::format(
            R"(<image x="{}" y="{}" width="{}" height="{}" opacity="{}" preserveAspectRatio="none" xlink:href="data:{};base64,{}"/>)",
            x(top_left), y(top_left), length(picture.size.x), length(picture.size.y),
            format_decimal(picture.opacity, 3), picture.image.media_type(), to_base64(picture.image.bytes()));
    }

private:
    std::string x(Vec2 at) const { return length(at.x - page_.x.low); }
    std::string y(Vec2 at) const { return length(page_.y.high - at.y); }
    std::string point(Vec2 at) const { return x(at) + " " + y(at); }

    std::string edge(const Vertex& from, Vec2 to) const {
        if (from.bulge == 0) {
            return "L" + point(to);
        }
        // SVG finds an arc's centre from its ends, which rounding upsets near a half turn. So halve it.
        if (std::abs(from.bulge) > 0.5) {
            const double half = std::tan(std::atan(from.bulge) / 2);
            const Vec2 middle = lerp(from.point, to, 0.5) - from.bulge / 2 * perp(to - from.point);
            return edge({from.point, half}, middle) + edge({middle, half}, to);
        }
        return fmt::format("A{0} {0} 0 0 {1} {2}", length(circle_of_edge(from, to).radius),
                           from.bulge < 0 ? 1 : 0, point(to));
    }

    std::string attributes(const Style& style) const {
        std::string text = paint("fill", style.fill);
        if (style.stroke.visible()) {
            text +=
                fmt::format(R"({} stroke-width="{}")", paint("stroke", style.stroke), length(style.width));
        }
        if (style.dash != Dash::Solid) {
            const Vec2 pattern = style.width * dash_pattern(style.dash);
            text += fmt::format(R"( stroke-dasharray="{} {}")", length(pattern.x), length(pattern.y));
        }
        return text;
    }

    Box page_;
    double scale_;
};

} // namespace

std::string to_svg(const Drawing& drawing) {
    const SvgWriter writer(drawing);
    const std::string width = writer.length(drawing.page.size().x);
    const std::string height = writer.length(drawing.page.size().y);
    std::string svg = fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" )"
        R"(xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve" )"
        R"(width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}" font-family="{2}, sans-serif" stroke-linejoin="round">)"
        "\n",
        width, height, text_family);
    if (!drawing.title.empty()) {
        svg += fmt::format("<title>{}</title>\n", xml_text(drawing.title));
    }
    if (drawing.background.visible()) {
        svg += fmt::format(R"(<rect width="{}" height="{}"{}/>)"
                           "\n",
                           width, height, paint("fill", drawing.background));
    }
    for (const Layer& layer : drawing.layers) {
        svg += fmt::format(R"(<g inkscape:groupmode="layer" inkscape:label="{}">)"
                           "\n",
                           xml_text(layer.name));
        for (const Shape& shape : layer.shapes) {
            svg += std::visit([&](const auto& geometry) { return writer.element(geometry, shape.style); },
                              shape.geometry) +
                   "\n";
        }
        svg += "</g>\n";
    }
    return svg + "</svg>\n";
}

} // namespace lw
