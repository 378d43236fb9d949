// SPDX-License-Identifier: MIT
// drm:DEVICE mirrors the primary plane of another card. What it shows is asked
// anew for every picture, so flips and mode changes are followed.

#include "base/error.h"
#include "base/text.h"
#include "sources/drm_card.h"
#include "sources/polled_source.h"

namespace glcd {

namespace {

class DrmSource final : public PolledSource
{
public:
	DrmSource(EventLoop &loop, const SourceOptions &options)
		: PolledSource(loop, options), card_(options.path)
	{
		Picture trial;
		look(trial);
	}

private:
	void reopen() override { card_.reopen(); }
	Grab grab(Picture &picture) override { return look(picture); }

	Grab look(Picture &picture)
	{
		const auto scanout = card_.scanout();
		looksWithoutBuffer_ = scanout ? 0 : looksWithoutBuffer_ + 1;

		// The console gets its screen back only when the last user closes the card.
		if (looksWithoutBuffer_ == 2)
			card_.reopen();

		if (!scanout || !scanout->active)
			return Grab::Off;
		try {
			return card_.copy(*scanout, picture) ? Grab::Picture : Grab::Missed;
		} catch (const InputError &error) {
			throw InputError("cannot mirror {}: {}", quote(options().path),
			                 error.what());
		}
	}

	DrmCard card_;
	uint64_t looksWithoutBuffer_ = 0;
};

} // namespace

std::unique_ptr<Source> openDrmSource(EventLoop &loop, const SourceOptions &options)
{
	return std::make_unique<DrmSource>(loop, options);
}

} // namespace glcd
