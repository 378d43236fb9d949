// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Dumb buffers that notice writes. Many clients draw into the buffer that is on
 * screen and never say so, since real hardware would show it anyway. A page is
 * therefore mapped read-only until it is written. The scanout hears of the write,
 * and unmaps the buffer whenever it fetches. A still screen costs nothing.
 */

#include <linux/dma-buf.h>
#include <linux/file.h>
#include <linux/mm.h>
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

#include "glcd.h"

static pgoff_t glcd_gem_page(const struct vm_fault *vmf)
{
	struct drm_gem_object *obj = vmf->vma->vm_private_data;

	return vmf->pgoff - drm_vma_node_start(&obj->vma_node);
}

/* The helper's own handler takes every mapping to start at the buffer's first page. */
static vm_fault_t glcd_gem_fault(struct vm_fault *vmf)
{
	struct drm_gem_object *obj = vmf->vma->vm_private_data;
	pgoff_t page = glcd_gem_page(vmf);

	if (page >= obj->size >> PAGE_SHIFT)
		return VM_FAULT_SIGBUS;

	/* The mapping holds the pages. */
	return vmf_insert_pfn(vmf->vma, vmf->address,
			      page_to_pfn(to_drm_gem_shmem_obj(obj)->pages[page]));
}

static void glcd_gem_vm_open(struct vm_area_struct *vma)
{
	drm_gem_shmem_vm_ops.open(vma);
}

static void glcd_gem_vm_close(struct vm_area_struct *vma)
{
	drm_gem_shmem_vm_ops.close(vma);
}

static vm_fault_t glcd_gem_mkwrite(struct vm_fault *vmf)
{
	struct drm_gem_object *obj = vmf->vma->vm_private_data;

	glcd_scanout_written(&to_glcd(obj->dev)->scanout, obj,
			     (u64)glcd_gem_page(vmf) << PAGE_SHIFT, PAGE_SIZE);
	return 0;
}

static const struct vm_operations_struct glcd_gem_vm_ops = {
	.fault = glcd_gem_fault,
	.open = glcd_gem_vm_open,
	.close = glcd_gem_vm_close,
	.pfn_mkwrite = glcd_gem_mkwrite,
};

static int glcd_gem_mmap(struct drm_gem_object *obj, struct vm_area_struct *vma)
{
	/* A private copy could not be seen. Early 6.1 kernels lack this check, and would crash. */
	if ((vma->vm_flags & (VM_SHARED | VM_MAYWRITE)) == VM_MAYWRITE)
		return -EINVAL;

	return drm_gem_shmem_object_mmap(obj, vma);
}

static const struct drm_gem_object_funcs glcd_gem_funcs = {
	.free = drm_gem_shmem_object_free,
	.print_info = drm_gem_shmem_object_print_info,
	.pin = drm_gem_shmem_object_pin,
	.unpin = drm_gem_shmem_object_unpin,
	.get_sg_table = drm_gem_shmem_object_get_sg_table,
	.vmap = drm_gem_shmem_object_vmap,
	.vunmap = drm_gem_shmem_object_vunmap,
	.mmap = glcd_gem_mmap,
	.vm_ops = &glcd_gem_vm_ops,
};

struct drm_gem_object *glcd_gem_create_object(struct drm_device *drm, size_t size)
{
	struct drm_gem_shmem_object *shmem = kzalloc(sizeof(*shmem), GFP_KERNEL);

	if (!shmem)
		return ERR_PTR(-ENOMEM);

	/* Our fault handler marks no page dirty, and pages may be swapped once unmapped. */
	shmem->pages_mark_dirty_on_put = true;
	shmem->base.funcs = &glcd_gem_funcs;
	return &shmem->base;
}

/* Maps the buffer for another device's file, in such a way that DRM can unmap it again. */
int glcd_gem_map(struct drm_gem_object *obj, struct vm_area_struct *vma)
{
	struct dma_buf *shared = drm_gem_prime_export(obj, O_RDWR);

	if (IS_ERR(shared))
		return PTR_ERR(shared);

	vma_set_file(vma, shared->file);
	fput(shared->file);
	return drm_gem_prime_mmap(obj, vma);
}
