#include "core/io/export/dxf.h"

#include "core/format/numbers.h"
#include "core/text/text.h"

#include <dxflib/dl_dxf.h>
#include <fmt/format.h>

#include <map>
#include <memory>
#include <set>
#include <sstream>

namespace lw {
namespace {

constexpr int by_layer = 256;
constexpr int black_or_white = 7;

/// R2000 is ASCII with \U+ escapes, in which %%, ^ and \ begin codes of their own.
std::string dxf_text(std::string_view text) {
    std::string safe;
    const std::u32string letters = code_points(one_line(text));
    const bool has_code = letters.find(U"%%") != std::u32string::npos;
    for (const char32_t letter : letters) {
        if (letter > 0xFFFF) {
            safe += '?';
        } else if (letter >= 0x80 || letter == '\\' || letter == '^') {
            safe += fmt::format("\\U+{:04X}", static_cast<std::uint32_t>(letter));
        } else {
            safe += letter == '%' && has_code ? "%%%" : std::string(1, static_cast<char>(letter));
        }
    }
    return safe;
}

std::string layer_name(std::string name) {
    std::replace_if(
        name.begin(), name.end(),
        [](char letter) {
            return std::string_view("<>/\\\":;?*|=`,^%").find(letter) != std::string_view::npos;
        },
        '_');
    name = dxf_text(name);
    std::replace(name.begin(), name.end(), '?', '_');
    return name.empty() ? "0" : name;
}

/// Without the difference between capitals and small letters, in the Latin, Greek and Cyrillic alphabets.
std::u32string without_case(std::string_view name) {
    std::u32string letters = code_points(lowered(name));
    for (char32_t& letter : letters) {
        const auto within = [&](char32_t first, char32_t last) { return letter >= first && letter <= last; };
        if (within(U'À', U'Þ') || within(U'Α', U'Ω') || within(U'А', U'Я')) {
            letter += 0x20;
        } else if (within(U'Ѐ', U'Џ')) {
            letter += 0x50;
        } else if ((within(U'Ā', U'ķ') || within(U'Ŋ', U'ŷ'))
                       ? letter % 2 == 0
                       : (within(U'Ĺ', U'ň') || within(U'Ź', U'ž')) && letter % 2 == 1) {
            ++letter;
        }
    }
    return letters;
}

/// Names that differ stay apart, though CAD ignores their case and some of their letters are refused.
std::map<std::string, std::string> layer_names(const Drawing& drawing) {
    std::map<std::string, std::string> names;
    std::set<std::u32string> taken{U"defpoints"}; // CAD never plots this layer
    for (const Layer& layer : drawing.layers) {
        for (int count = 1; !names.contains(layer.name); ++count) {
            const std::string name = layer.name + (count > 1 ? fmt::format(" {}", count) : "");

            if (!taken.contains(without_case(name)) && !taken.contains(without_case(layer_name(name)))) {
                taken.insert({without_case(name), without_case(layer_name(name))});
                names[layer.name] = layer_name(name);
            }
        }
    }
    return names;
}

/// dxflib itself writes only to a named file.
class TextWriter final : public DL_WriterA {
public:
    explicit TextWriter(std::string& text) : DL_WriterA("", DL_Codes::AC1015), text_(text) {}

    void dxfString(int code, const std::string& value) const override {
        text_ += fmt::format("{:3}\n{}\n", code, value);
    }
    void dxfString(int code, const char* value) const override { dxfString(code, std::string(value)); }
    void dxfInt(int code, int value) const override { dxfString(code, std::to_string(value)); }
    void dxfHex(int code, int value) const override { dxfString(code, fmt::format("{:X}", value)); }
    void dxfReal(int code, double value) const override {
        const std::string number = format_decimal(value, 16);
        dxfString(code, number.find('.') == std::string::npos ? number + ".0" : number);
    }

private:
    std::string& text_;
};

int insertion_units(Unit unit) {
    constexpr std::array codes{4, 5, 6, 1};
    return codes[static_cast<std::size_t>(unit)];
}

class DxfWriter {
public:
    DxfWriter(std::string& text, const Drawing& drawing)
        : out_(std::make_unique<TextWriter>(text)), drawing_(drawing), layer_names_(layer_names(drawing)) {}

    void write(Unit unit) {

        write_header(unit);
        write_tables();
        out_->sectionBlocks();
        for (const char* block : {"*Model_Space", "*Paper_Space", "*Paper_Space0"}) {
            dxf_.writeBlock(*out_, DL_BlockData(block, 0, 0, 0, 0));
            dxf_.writeEndBlock(*out_, block);
        }
        out_->sectionEnd();
        out_->sectionEntities();
        for (const Layer& layer : drawing_.layers) {
            for (const Shape& shape : layer.shapes) {
                write_shape(layer, shape);
            }
        }
        out_->sectionEnd();
        dxf_.writeObjects(*out_);
        dxf_.writeObjectsEnd(*out_);
        out_->dxfEOF();
    }

private:
    void write_header(Unit unit) {
        dxf_.writeHeader(*out_);
        out_->dxfString(9, "$INSUNITS");
        out_->dxfInt(70, insertion_units(unit));
        out_->dxfString(9, "$MEASUREMENT");
        out_->dxfInt(70, unit == Unit::Inch ? 0 : 1);
        out_->dxfString(9, "$EXTMIN");
        out_->coord(10, drawing_.page.x.low, drawing_.page.y.low);
        out_->dxfString(9, "$EXTMAX");
        out_->coord(10, drawing_.page.x.high, drawing_.page.y.high);
        out_->sectionEnd();
    }

    void write_tables() {
        out_->sectionTables();
        dxf_.writeVPort(*out_);
        out_->tableLinetypes(4);
        for (const char* name : {"BYBLOCK", "BYLAYER", "CONTINUOUS"}) {
            dxf_.writeLinetype(*out_, DL_LinetypeData(name, "", 0, 0, 0));
        }
        std::array dashes{1.6 / drawing_.millimetres_per_unit, -1 / drawing_.millimetres_per_unit};
        dxf_.writeLinetype(*out_,
                           DL_LinetypeData("DASHED", "Dashed", 0, 2, dashes[0] - dashes[1], dashes.data()));
        out_->tableEnd();

        std::set<std::string> names{"0"};
        for (const Layer& layer : drawing_.layers) {
            names.insert(layer_names_.at(layer.name));
        }
        out_->tableLayers(static_cast<int>(names.size()));
        for (const std::string& name : names) {
            dxf_.writeLayer(*out_, DL_LayerData(name, 0),
                            DL_Attributes("", black_or_white, -1, -3, "CONTINUOUS"));
        }
        out_->tableEnd();
        out_->tableStyle(1);
        dxf_.writeStyle(*out_, DL_StyleData("Standard", 0, 0, 1, 0, 0, 2.5, "arial.ttf", ""));
        out_->tableEnd();
        dxf_.writeView(*out_);
        dxf_.writeUcs(*out_);
        out_->tableAppid(1);
        dxf_.writeAppid(*out_, "ACAD");
        out_->tableEnd();
        dxf_.writeDimStyle(*out_, 1, 1, 1, 1, 1);
        dxf_.writeBlockRecord(*out_);
        out_->tableEnd();
        out_->sectionEnd();
    }

    void write_shape(const Layer& layer, const Shape& shape) {
        const Style& style = shape.style;
        const bool only_hides = !style.stroke.visible() &&
                                style.fill.faded(0) == drawing_.background.faded(0) &&
                                drawing_.background.visible();
        if (only_hides) {
            return;
        }
        const DL_Attributes attributes(layer_names_.at(layer.name), by_layer, -1, -1,
                                       style.dash == Dash::Solid ? "BYLAYER" : "DASHED");
        if (const auto* path = std::get_if<Path>(&shape.geometry)) {
            dxf_.writePolyline(
                *out_, DL_PolylineData(static_cast<int>(path->vertices.size()), 0, 0, path->closed ? 1 : 0),
                attributes);
            for (const Vertex& vertex : path->vertices) {
                dxf_.writeVertex(*out_, DL_VertexData(vertex.point.x, vertex.point.y, 0, vertex.bulge));
            }
            dxf_.writePolylineEnd(*out_);
        } else if (const auto* circle = std::get_if<Circle>(&shape.geometry)) {
            dxf_.writeCircle(*out_, DL_CircleData(circle->centre.x, circle->centre.y, 0, circle->radius),
                             attributes);
        } else if (const auto* text = std::get_if<Text>(&shape.geometry)) {
            constexpr int middle = 2;
            const Vec2 at = text->anchor;
            dxf_.writeText(*out_,
                           DL_TextData(at.x, at.y, 0, at.x, at.y, 0, capital_height * text->size, 1, 0,
                                       static_cast<int>(text->align), middle, dxf_text(text->content),
                                       "Standard", text->angle),
                           attributes);
        }
    }

    DL_Dxf dxf_;
    std::unique_ptr<DL_WriterA> out_;
    const Drawing& drawing_;
    std::map<std::string, std::string> layer_names_;
};

/// dxflib lists each object in a dictionary but does not point back, which strict readers take for damage.
std::string with_owners(const std::string& dxf) {
    const std::size_t start = dxf.rfind("\nOBJECTS\n") + 9;
    std::istringstream objects(dxf.substr(start));
    std::string mended = dxf.substr(0, start);
    std::map<std::string, std::string> owners;
    std::string handle;
    for (std::string code, value; std::getline(objects, code) && std::getline(objects, value);) {
        mended += fmt::format("{}\n{}\n", code, value);
        if (code == "  5") {
            handle = value;
            mended += fmt::format("330\n{}\n", owners.contains(handle) ? owners[handle] : "0");
        } else if (code == "350") {
            owners[value] = handle;
        }
    }
    return mended;
}

} // namespace

std::string to_dxf(const Drawing& drawing, Unit unit) {
    std::string text;
    DxfWriter(text, drawing).write(unit);
    return with_owners(text);
}

} // namespace lw
