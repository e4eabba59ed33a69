<?php

namespace App\Cases;

use App\Entity\Author;
use Doctrine\ORM\EntityManagerInterface;

class LazyCollection
{
    public function run(EntityManagerInterface $em)
    {
        $authors = $em->getRepository(Author::class)->findAll();
        return array_map(fn ($author) => count($author->getBooks()), $authors);
    }
}
