#include "ui/import/picture_commands.h"

#include "core/format/limits.h"
#include "core/text/errors.h"
#include "core/views/scene.h"
#include "render/picture_decoding.h"
#include "render/qt_text.h"
#include "ui/panels/number_table.h"
#include "ui/panels/typed.h"

#include <QBoxLayout>
#include <QBuffer>
#include <QDialogButtonBox>
#include <QImageReader>
#include <QInputDialog>

namespace lw {
namespace {

/// Upright, no larger than is of use, and as PNG or JPEG, which every later release and every SVG reader
/// knows.
ImageData stored_form(const std::string& bytes, QSize& size) {
    constexpr qsizetype most_bytes = 6'000'000;
    const auto [image, is_as_stored] = decode_picture(bytes);
    size = image.size();
    if (ImageData as_it_is(bytes);
        is_as_stored && std::ssize(bytes) <= most_bytes && !as_it_is.media_type().empty()) {
        return as_it_is;
    }
    QBuffer stored;
    image.save(&stored, "PNG");
    if (stored.size() > most_bytes) {
        stored.close();
        stored.setData({});
        image.save(&stored, "JPEG", 90);
    }
    return ImageData(stored.data().toStdString());
}

} // namespace

PictureCommands::PictureCommands(Document& document, Canvas& canvas) : document_(document), canvas_(canvas) {}

bool PictureCommands::is_picture(const std::string& bytes) {
    QBuffer start;
    start.setData(QByteArray::fromStdString(bytes.substr(0, 4096)));
    start.open(QIODevice::ReadOnly);
    // Qt also takes several kinds of plain text for pictures, which a table may resemble.
    return QByteArrayList{"png", "jpeg", "gif", "bmp", "tiff", "webp"}.contains(
        QImageReader::imageFormat(&start));
}

void PictureCommands::use(const std::string& bytes) {
    if (is_in_space(document_.study())) {
        throw InputError("", tr("a picture can only be traced in a planar task").toStdString());
    }
    QSize pixels;
    const ImageData image = stored_form(bytes, pixels);
    const Box window = canvas_.view().viewport.window();
    const QSizeF fitted =
        QSizeF(pixels).scaled(0.9 * window.size().x, 0.9 * window.size().y, Qt::KeepAspectRatio);
    const Vec2 size{fitted.width(), fitted.height()};
    document_.edit(tr("Add picture"), [&](Design& design) {
        design.picture = Picture{image, window.centre() - size / 2, size};
    });
    emit added();
    set_scale();
}

void PictureCommands::set_scale() {
    const auto second_click = [this](Vec2 first) {
        const auto place = [this, first](const Pointer& pointer) {
            // Once the click is over, or the dialog would swallow its release.
            QTimer::singleShot(0, this, [this, first, second = pointer.at] { ask_length(first, second); });
            return Move();
        };
        const auto preview = [first](Stage& stage, const Pointer& pointer) {
            stage.add_line(first, pointer.at, stage.pen(stage.palette().bad, 1.5));
            stage.add(Circle{first, stage.px(3)}, stage.solid(stage.palette().bad));
        };
        return Tool{
            tr("Scale picture"), {}, {}, tr("Now click the other end of that length."), place, preview};
    };
    canvas_.set_tool(Tool{
        tr("Scale picture"),
        {},
        {},
        tr("To scale the picture, click one end of a length that you know. Press Esc to skip this step."),
        [this, second_click](const Pointer& pointer) {
            canvas_.set_tool(second_click(pointer.at));
            return Move();
        }});
}

void PictureCommands::ask_length(Vec2 first, Vec2 second) {
    const double measured = distance(first, second);
    if (measured < 3 * canvas_.view().viewport.pixel) {
        emit document_.refused(tr("The two points are too close together to scale the picture."));
        return;
    }
    const QString unit = qt(symbol(document_.design().unit));
    QString prompt = tr("The real length between the two points, in %1:").arg(unit);
    for (QString text = qt(format_number(measured, 4));;) {
        bool answered = false;
        text = QInputDialog::getText(&canvas_, tr("Scale the picture"), prompt, QLineEdit::Normal, text,
                                     &answered);
        const std::optional<double> length = typed_length(text, document_.design().unit);
        if (!answered || !document_.design().picture) {
            return;
        }
        if (length && *length >= 1e-6 && *length < 1e-4 * limits::largest_number) {
            document_.edit(tr("Scale picture"),
                           [&](Design& design) { design.picture->scale_about(first, *length / measured); });
            document_.solver().wait();
            canvas_.fit();
            return;
        }
        prompt = tr("That is not a length greater than zero. The real length, in %1:").arg(unit);
    }
}

void PictureCommands::move() {
    canvas_.set_tool(Tool{tr("Move picture"),
                          {},
                          {},
                          tr("Drag the picture to where it belongs."),
                          [this](const Pointer& start) -> Move {
                              const std::optional<Picture>& picture = document_.design().picture;
                              if (!picture) {
                                  return {};
                              }
                              return [offset = picture->corner - start.at](Design& design,
                                                                           const Pointer& pointer) {
                                  design.picture->corner = pointer.snapped() + offset;
                              };
                          }});
}

void PictureCommands::edit_placement() {
    enum Entry : std::size_t { Left, Bottom, Width, Opacity };
    if (!document_.design().picture) {
        return;
    }
    const auto value = [this](std::size_t row, int /*column*/) -> std::optional<double> {
        const Picture& picture = *document_.design().picture;
        return std::array{picture.corner.x, picture.corner.y, picture.size.x, 100 * picture.opacity}[row];
    };
    const auto set = [this](std::size_t row, int /*column*/, double typed) {
        if (row == Width && typed < 1e-6) {
            emit document_.refused(tr("The picture's width must be greater than zero."));
            return;
        }
        document_.edit(tr("Place picture"), [&](Design& design) {
            Picture& picture = *design.picture;
            picture.corner = {row == Left ? typed : picture.corner.x,
                              row == Bottom ? typed : picture.corner.y};
            picture.size = (row == Width ? typed / picture.size.x : 1) * picture.size;
            picture.opacity = row == Opacity ? std::clamp(typed / 100, 0.0, 1.0) : picture.opacity;
        });
    };
    const QString unit = qt(symbol(document_.design().unit));
    const QStringList names{tr("Left edge, %1").arg(unit), tr("Bottom edge, %1").arg(unit),
                            tr("Width, %1").arg(unit), tr("Opacity, %")};
    QDialog dialog(&canvas_);
    dialog.setWindowTitle(tr("Picture"));
    auto* table = new NumberTable(
        tr("Picture"), {value, set, [names](std::size_t row) { return names[static_cast<qsizetype>(row)]; }});
    table->refresh(names.size(), {{tr("value"), decimals_for(document_.design().picture->size.x)}});
    connect(table, &NumberTable::refused, &document_, &Document::refused);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(table);
    column->addWidget(buttons);
    dialog.resize(300, 200);
    dialog.exec();
}

void PictureCommands::remove() {
    document_.edit(tr("Remove picture"), [](Design& design) { design.picture.reset(); });
}

} // namespace lw
