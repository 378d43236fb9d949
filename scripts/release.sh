# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: all that a release needs, in build/dist.

release_packages=(apt-utils git gnupg xz-utils)
release_suites=(bookworm trixie)
release_arches=(arm64 armhf)

sign() {
	gpg --batch --yes --local-user "$GLCDD_SIGNING_KEY" "$@"
}

# index_suite SUITE: must run at the top of the repository.
index_suite() {
	local arch folder release
	for arch in "${release_arches[@]}"; do
		folder=dists/$1/main/binary-$arch
		mkdir -p "$folder"
		apt-ftparchive --arch "$arch" packages "pool/$1" >"$folder/Packages"
		xz --keep "$folder/Packages"
	done

	release=$(apt-ftparchive --option=APT::FTPArchive::Release::{Origin=glcdd,Label=glcdd,Components=main} \
		-o "APT::FTPArchive::Release::Codename=$1" \
		-o "APT::FTPArchive::Release::Architectures=${release_arches[*]}" release "dists/$1")
	sign --clearsign --output "dists/$1/InRelease" <<<"$release"
}

# sources_for SUITE ADDRESS: prints a file for /etc/apt/sources.list.d, with the key in it.
sources_for() {
	printf '%s\n' "Types: deb" "URIs: $2" "Suites: $1" "Components: main" "Signed-By:"
	gpg --batch --armor --export "$GLCDD_SIGNING_KEY" | sed 's/^$/./; s/^/ /'
}

release() {
	local dist=build/dist address suite arch name
	need "${release_packages[@]}"
	address=${GLCDD_ADDRESS:-$(sed '/^#/d' packaging/address)}
	name=glcdd-$(project_version)

	[ -z "$(git status --porcelain)" ] ||
		refuse "The source archive is made from the last commit, so commit or remove your changes."
	[ -n "${GLCDD_SIGNING_KEY:-}" ] ||
		refuse "Set GLCDD_SIGNING_KEY to the key that signs the release; 'gpg -K' lists yours."
	sign --sign --output /dev/null </dev/null || refuse "gpg cannot sign with '$GLCDD_SIGNING_KEY'."

	rm -rf $dist
	for suite in "${release_suites[@]}"; do
		for arch in "${release_arches[@]}"; do
			say "Building for $arch and $suite, after $SECONDS s"
			DEB_BUILD_OPTIONS="noautodbgsym ${DEB_BUILD_OPTIONS:-}" deb "$arch" "$suite"
			install -D -m 644 -t "$dist/pool/$suite" build/deb/"$suite"/glcdd{_*_"$arch",-dkms_*}.deb
		done
		(cd $dist && index_suite "$suite")
		[ -z "$address" ] || sources_for "$suite" "$address" >"$dist/glcdd-$suite.sources"
	done

	git archive --prefix "$name/" HEAD | xz >"$dist/$name.tar.xz"
	gpg --batch --armor --export "$GLCDD_SIGNING_KEY" >$dist/glcdd.asc
	(cd $dist && sha256sum "$name.tar.xz" pool/*/*.deb >SHA256SUMS && sign --armor --detach-sign SHA256SUMS)

	say "The release is in $dist"
	[ -n "$address" ] || echo "packaging/address is empty, so it has no .sources files for users."
}

# This is too slow for CI, since it builds the packages five times.
test_release() {
	local board=$GLCDD_CACHE/root-board
	local -x DEB_BUILD_OPTIONS=$shared_build_options
	need "${release_packages[@]}" "${pi_packages[@]}" "${build_packages[@]}" "${library_packages[@]}" \
		libgpiod-dev "${font_packages[@]}" lintian openssh-client sudo
	scratch=$(mktemp -d)
	trap 'GNUPGHOME=$scratch gpgconf --kill gpg-agent; rm -rf "$scratch"' EXIT
	local -x GNUPGHOME=$scratch
	gpg --batch --quiet --passphrase '' --quick-generate-key 'Throw-away key' ed25519 sign 1d

	# Installing the server would start it, so it is only unpacked.
	fetch sshd bookworm amd64 --with-depends openssh-server
	register_qemu arm
	fetch_raspbian trixie
	make_root "$board-clean" trixie armhf netpbm,xz-utils
	as_root rm -rf --one-file-system "$board"
	as_root cp -a "$board-clean" "$board"
	as_root tests/packaging/make-zero "$board" "$GLCDD_CACHE/raspbian-trixie"

	# The release takes over the packages that this has built.
	mkdir -p build/deb/trixie
	as_root env GLCDD_CACHE="$GLCDD_CACHE" DEB_BUILD_OPTIONS="$DEB_BUILD_OPTIONS" \
		tests/packaging/install-test "$board" build/deb/trixie

	GLCDD_SIGNING_KEY='Throw-away key' GLCDD_ADDRESS=http://127.0.0.1:18380 ./dev release
	check_debs build/dist/pool/*/*.deb
	build_old_release "$last_release" armhf trixie
	as_root env GNUPGHOME="$scratch" tests/packaging/release-test \
		"$board" build/dist "$GLCDD_CACHE/release-$last_release-armhf"
}
