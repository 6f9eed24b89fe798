#pragma once

#include "core/drawing/sheet/paper.h"
#include "core/study/study.h"
#include "core/views/plots.h"
#include "render/formats.h"

/// Every export, for the window and the command line alike.
namespace lw {

enum class Subject { Sheet, Parts, Assembly, View, Animation, Motion, Chart, Report };
enum class Format { Pdf, Svg, Dxf, Stl, Png, Gif, Csv, Step };

inline constexpr std::array all_formats{Format::Pdf, Format::Svg, Format::Dxf, Format::Stl,
                                        Format::Png, Format::Gif, Format::Csv, Format::Step};

std::string_view extension_of(Format format);

/// The usual one first.
std::vector<Format> formats_of(Subject subject);

inline constexpr int least_pixels = 64;
inline constexpr int most_pixels = 8000;

struct ExportRequest {
    Subject subject = Subject::Sheet;
    Format format = Format::Pdf;
    std::string name{}; ///< For the title block.
    Paper paper = all_papers[0];
    View view{};
    QSize pixels{1200, 800}; ///< Of a PNG or GIF. A drawing of other proportions is fitted inside.
    double input = 0;        ///< The posture that is drawn.
    Quantity chart = Quantity::Output;
};

// These throw InputError for part sizes that cannot be cut, and std::runtime_error if the subject needs a
// linkage and there is none.

/// Of a sheet, the parts, the assembly, the view, an animation's frame, or a report's first page.
Drawing drawing_for(const Study& study, const ExportRequest& request, int frame = 0);

/// Whether the parts are cut from flat stock, and so allow for the kerf.
bool is_cut(const ExportRequest& request);

std::vector<std::string> warnings_for(const Study& study, const ExportRequest& request);

int frame_count(const Study& study);

/// The largest size within `most` that has the drawing's proportions.
QSize pixels_for(const Drawing& drawing, QSize most);

/// Nothing if it was given up.
std::optional<std::string> encode(const Study& study, const ExportRequest& request,
                                  const KeepGoing& keep_going = {});

} // namespace lw
