<?php

namespace App\Cases;

use App\Entity\Sitter;
use Doctrine\ORM\EntityManagerInterface;

class InverseOneToOneOfQuery
{
    public function run(EntityManagerInterface $em)
    {
        return count($em->getRepository(Sitter::class)->createQueryBuilder('s')->getQuery()->getResult());
    }
}
