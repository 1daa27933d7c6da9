rule claims:
    """Give each claim of an experiment its verdict."""
    input:
        paths.CUBE,
    output:
        paths.VERDICTS,
    params:
        recipe=recipe("claims"),
    log:
        paths.log("claims"),
    benchmark:
        paths.benchmark("claims")
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.claims.judge {params.recipe:q} " + FILES


rule claim_list:
    """Join the verdicts."""
    input:
        lambda wildcards: PLAN.verdicts(workflow.dag_settings.targets),
    output:
        paths.CLAIMS,
    params:
        recipe=json.dumps({"code": fingerprint("resense.report.summary")}),
    log:
        "data/logs/{scale}/claim_list.log",
    benchmark:
        "data/benchmarks/{scale}/claim_list.tsv"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "{JOB} report.summary {params.recipe:q} " + FILES
